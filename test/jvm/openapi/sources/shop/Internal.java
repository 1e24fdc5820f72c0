package shop;

import io.swagger.annotations.Api;
import javax.ws.rs.GET;
import javax.ws.rs.Path;

@Path("/internal")
@Api(value = "internal", hidden = true)
public class Internal {
    @GET
    public void dump() {}
}

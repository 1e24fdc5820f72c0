package shop;

import io.swagger.annotations.ApiModel;
import io.swagger.annotations.ApiModelProperty;
import io.swagger.annotations.Extension;
import io.swagger.annotations.ExtensionProperty;
import java.util.Date;
import java.util.List;

@ApiModel(value = "Animal", description = "A pet for sale")
public class Pet {
    @ApiModelProperty(value = "Its id", required = true, readOnly = true, example = "7")
    public long id;

    @ApiModelProperty("Its name")
    public String name;

    @ApiModelProperty(name = "state", allowableValues = "new, sold", required = false)
    public String status;

    @ApiModelProperty(value = "Its colours", required = true)
    public List<String> colours;

    @ApiModelProperty(allowableValues = "range[0, 30)", accessMode = ApiModelProperty.AccessMode.READ_ONLY)
    public int age;

    @ApiModelProperty(allowableValues = "range(0.5, infinity]")
    public double weight;

    @ApiModelProperty(dataType = "long")
    public Date born;

    @ApiModelProperty(dataType = "java.lang.String")
    public Problem code;

    @ApiModelProperty(dataType = "java.util.UUID")
    public String chip;

    @ApiModelProperty(reference = "#/definitions/Problem")
    public Object lastProblem;

    @ApiModelProperty(hidden = true)
    public String secret;

    @ApiModelProperty(
        value = "Its owner",
        extensions = @Extension(name = "privacy", properties = @ExtensionProperty(name = "level", value = "high")))
    public String getOwner() {
        return "";
    }
}
